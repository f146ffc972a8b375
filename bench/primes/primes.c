#include <stdio.h>

int prime(int v) {
    int d;
    for (d = 2; d * d <= v; ++d)
        if (v % d == 0) return 0;
    return 1;
}

int work(int n) {
    int v, count = 0;
    for (v = 2; v <= n; ++v)
        if (prime(v)) ++count;
    return count;
}

int main(int argc, char **argv) {
    printf("%d\n", argc > 1 ? 0 : work(2000));
    return 0;
}
