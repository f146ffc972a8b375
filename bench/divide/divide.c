#include <stdio.h>
int gcd(int a, int b) {
    int rest;
    while (b) { rest = a % b; a = b; b = rest; }
    return a;
}

int digitSum(int v) {
    int sum = 0;
    for (; v; v /= 10) sum += v % 10;
    return sum;
}

int isPrime(int v) {
    int d;
    for (d = 2; d * d <= v; ++d)
        if (v % d == 0) return 0;
    return 1;
}

int work(int n) {
    int i, sum = 0;
    for (i = 2; i <= n; ++i) sum += gcd(i * 31, 2310) + digitSum(i * 57) + isPrime(i) + (100 - i) / 3;
    return sum;
}

int main(int argc, char **argv) {
    printf("%d\n", argc > 1 ? 0 : work(400));
    return 0;
}
