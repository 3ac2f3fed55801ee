/* Runs the SQL on standard input against the database named by the argument. */
#include <stdio.h>

#include "sqlite3.h"

static int print_row(void *unused, int count, char **values, char **names) {
  for (int i = 0; i < count; i++) printf("%s=%s\n", names[i], values[i] ? values[i] : "NULL");
  return 0;
}

int main(int argc, char **argv) {
  static char sql[1 << 16];
  sqlite3 *database;
  fread(sql, 1, sizeof sql - 1, stdin);
  if (sqlite3_open(argv[1], &database) || sqlite3_exec(database, sql, print_row, NULL, NULL)) {
    fprintf(stderr, "%s\n", sqlite3_errmsg(database));
    return 1;
  }
  return sqlite3_close(database);
}
