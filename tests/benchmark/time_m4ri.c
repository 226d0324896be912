/* time_m4ri SIZE: the least time, in seconds, of M4RI's product of two random square matrices. */
#include <m4ri/m4ri.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + 1e-9 * time.tv_nsec;
}

int main(int count, char **arguments) {
    if (count != 2) return 2;
    int size = atoi(arguments[1]);
    mzd_t *left = mzd_init(size, size), *right = mzd_init(size, size), *target = mzd_init(size, size);
    mzd_randomize(left);
    mzd_randomize(right);
    double least = 1e9, start = now();
    /* Strassen's method and the plain Four Russians take turns, and the faster one counts. */
    for (int run = 0; run < 6 || now() - start < 0.6; run++) {
        double before = now();
        if (run % 2) mzd_mul(target, left, right, 0);
        else mzd_mul_m4rm(target, left, right, 0);
        double time = now() - before;
        if (time < least) least = time;
    }
    printf("%.9f\n", least);
    return 0;
}
