/* A program's own functions may have the names of the library's. */
struct node;
int state;
int close(struct node *);
int link(struct node *, struct node *);
void shutdown(void);
int listen(int, int);

int own_close(struct node *node) {
    state = 1;
    close(node);
    return state;               //! range state: unknown
}

int own_link(struct node *node) {
    int result = link(node, node);
    return result;              //! range result: unknown
}

int own_shutdown(void) {
    state = 1;
    shutdown();
    return state;               //! range state: unknown
}

int the_librarys_listen(int socket) {
    state = 1;
    int result = listen(socket, 4);
    state += result;            //! range result: -1..0; range state: 1
    return 0;
}
