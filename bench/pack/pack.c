#include <stdio.h>
unsigned char plain[2000], packed[4000], copy[2000];

int pack(unsigned char *from, int length, unsigned char *into) {
    unsigned char *start = into, *stop = from + length, value, run;
    while (from != stop) {
        value = *from;
        for (run = 0; from != stop && *from == value && run < 255; ++from) ++run;
        into[0] = run;
        into[1] = value;
        into += 2;
    }
    return into - start;
}

void unpack(unsigned char *from, int length, unsigned char *into) {
    unsigned char run;
    for (; length > 0; length -= 2) {
        for (run = 1; run <= from[0]; ++run) *into++ = from[1];
        from += 2;
    }
}

int work(int n) {
    int i, size, total = 0;
    unsigned char pass;
    for (i = 0; i < n; ++i) plain[i] = (i >> 3) ^ (i >> 5) | ((i & 0x41) == 1 ? 128 : 0);
    for (pass = 1; pass <= 4; ++pass) {
        size = pack(plain, n, packed);
        unpack(packed, size, copy);
        for (i = 0; i < n; ++i)
            if (copy[i] == plain[i]) ++total;
    }
    return total + size;
}

int main(int argc, char **argv) {
    printf("%d\n", argc > 1 ? 0 : work(2000));
    return 0;
}
