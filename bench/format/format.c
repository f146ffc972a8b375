#include <stdio.h>
char hex[] = "0123456789ABCDEF";

int digits(int value, int base, char *into) {
    unsigned char length = 0, i, held;
    do {
        into[length++] = hex[value % base];
        value /= base;
    } while (value);
    for (i = 1; i <= length / 2; ++i) {
        held = into[i - 1];
        into[i - 1] = into[length - i];
        into[length - i] = held;
    }
    return length;
}

int work(int n) {
    int i, total = 0;
    char text[8];
    unsigned char length;
    for (i = 1; i <= n; ++i) {
        length = digits(i * 61, 10, text);
        total += length + text[0];
        length = digits(i * 61, 16, text);
        total += text[length - 1];
    }
    return total;
}

int main(int argc, char **argv) {
    printf("%d\n", argc > 1 ? 0 : work(500));
    return 0;
}
