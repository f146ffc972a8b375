#include <stdio.h>

int gcd(int a, int b) {
    if (b == 0) return a;
    return gcd(b, a % b);
}

int work(int n) {
    int i, j, total = 0;
    for (i = 1; i <= n; ++i)
        for (j = 1; j <= n; ++j) total += gcd(i * 37, j * 11 + 5);
    return total;
}

int main(int argc, char **argv) {
    printf("%d\n", argc > 1 ? 0 : work(40));
    return 0;
}
