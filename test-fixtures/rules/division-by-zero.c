int next(void);

int zero_on_one_path(int a, int total) {
    int count = 0;                  //! @zero
    if (a > 0) count = a;
    return total / count;           //! division-by-zero count "`count` is set to 0 at line @zero"
}

int tested_and_still_used(int n, int total) {
    if (n == 0) next();             //! @test
    return total % n;               //! division-by-zero n "`n == 0` is true at line @test"
}

int zero_only_on_an_infeasible_path(int a, int total) {
    int count = 0;
    if (a > 0) count = a;
    next();
    return a > 0 ? total / count : 0;
}

int merely_unknown(int n, int total) {
    return total / n + total / (n & 7);
}

double floating(double total) {
    double count = 0;
    return total / count;
}

int loop_that_ends_only_after_it(int total) {
    int sum = 0;
    for (int i = 3; i >= 0; i--)
        sum += total / i;       //! division-by-zero i
    return sum;
}
