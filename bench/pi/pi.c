#include <stdio.h>
int terms[200];

int work(int n) {
    int i, j, carry, x, length = n * 10 / 3, total = 0;
    for (i = 0; i < length; ++i) terms[i] = 2;
    for (j = 1; j <= n; ++j) {
        carry = 0;
        for (i = length; i >= 1; --i) {
            x = 10 * terms[i - 1] + carry * i;
            terms[i - 1] = x % (2 * i - 1);
            carry = x / (2 * i - 1);
        }
        terms[0] = carry % 10;
        total = total * 3 + carry / 10;
    }
    return total;
}

int main(int argc, char **argv) {
    printf("%d\n", argc > 1 ? 0 : work(40));
    return 0;
}
