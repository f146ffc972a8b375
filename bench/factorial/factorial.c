#include <stdio.h>
unsigned char digits[200];

int work(int n) {
    int i, factor, carry, length = 1, total = 0;
    digits[0] = 1;
    for (factor = 2; factor <= n; ++factor) {
        carry = 0;
        for (i = 0; i < length; ++i) {
            carry += digits[i] * factor;
            digits[i] = carry % 10;
            carry /= 10;
        }
        for (; carry; carry /= 10) digits[length++] = carry % 10;
    }
    for (i = 0; i < length; ++i) total += digits[i];
    return total;
}

int main(int argc, char **argv) {
    printf("%d\n", argc > 1 ? 0 : work(80));
    return 0;
}
