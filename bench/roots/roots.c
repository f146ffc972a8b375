#include <stdio.h>

int root(int v) {
    int found = 0, bit = 0x4000;
    while (bit > v) bit >>= 2;
    for (; bit; bit >>= 2) {
        if (v >= found + bit) {
            v -= found + bit;
            found = (found >> 1) + bit;
        } else found >>= 1;
    }
    return found;
}

int power(int base, int exponent, int modulus) {
    int product = 1;
    for (; exponent; exponent >>= 1) {
        if (exponent & 1) product = product * base % modulus;
        base = base * base % modulus;
    }
    return product;
}

int work(int n) {
    int i, total = 0;
    for (i = 1; i <= n; ++i) total += root(i * 50) + power(i & 127, i, 173);
    return total;
}

int main(int argc, char **argv) {
    printf("%d\n", argc > 1 ? 0 : work(600));
    return 0;
}
