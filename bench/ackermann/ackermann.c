#include <stdio.h>

int ack(int m, int n) {
    if (m == 0) return n + 1;
    if (n == 0) return ack(m - 1, 1);
    return ack(m - 1, ack(m, n - 1));
}

int work(int n) {
    int i, total = 0;
    for (i = 1; i <= n; ++i) total += ack(2, i);
    return total;
}

int main(int argc, char **argv) {
    printf("%d\n", argc > 1 ? 0 : work(20));
    return 0;
}
