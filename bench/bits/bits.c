#include <stdio.h>
unsigned seed = 1;
unsigned char set[128];

unsigned random(void) {
    seed ^= seed << 7;
    seed ^= seed >> 9;
    seed ^= seed << 8;
    return seed;
}

int ones(unsigned v) {
    unsigned char count = 0;
    for (; v; ++count) v &= v - 1;
    return count;
}

int mirror(unsigned b) {
    unsigned char i, r = 0;
    for (i = 0; i <= 7; ++i) {
        r = (r << 1) | (b & 1);
        b >>= 1;
    }
    return r;
}

int work(int n) {
    int i, sum = 0;
    unsigned v, bit;
    for (i = 1; i <= n; ++i) {
        v = random();
        bit = v & 1023;
        if (set[bit >> 3] & (1 << (bit & 7))) ++sum;
        set[bit >> 3] ^= 1 << (bit & 7);
        sum += ones(v) + mirror(v & 0xFF);
    }
    return sum;
}

int main(int argc, char **argv) {
    printf("%d\n", argc > 1 ? 0 : work(1000));
    return 0;
}
