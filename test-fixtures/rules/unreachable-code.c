//! ignore: constant-condition
int next(void);
void emit(int);

void one_finding_for_a_stretch(int n) {
    if (n < 0) return;
    if (n == -1) {
        emit(1);                //! unreachable-code; unreachable
        if (next())             //! unreachable
            emit(2);            //! unreachable
    }
    emit(3);                    //! reachable
}

void dead_case(int n) {
    if (n == 2) return;
    switch (n) {
    case 1: emit(1); break;
    case 2: emit(2); break;     //! unreachable-code "`n` cannot be `2`"
    }
}

void shares_its_line(int n) {
    if (n < 0) return;
    if (n == -1) emit(1);       //! unreachable-code; reachable
}

int no_path_at_all(void) {
    return 0;
    emit(1);                    //! unreachable
}
