/* The outside world of the examples. Feasible sees only these declarations. */
#ifndef DEVICE_H
#define DEVICE_H

enum mode { MODE_RAW, MODE_FRAMED, MODE_PACKED };

int read_size(int fd);
int read_byte(int fd);
int take(int fd, int count);
int take_all(int fd);
int open_port(int number);
void close_port(int fd);
void log_start(void);
void log_value(const char *label, int value);

#endif
