#include <stdio.h>
unsigned char text[] = "\121the quick brown fox jumps over the lazy dog while the other dog sleeps in the sun";
unsigned char the[] = "\3the", dog[] = "\3dog";

int matches(unsigned char *at, unsigned char *wanted) {
    unsigned char i;
    for (i = 1; i <= *wanted; ++i)
        if (at[i] != wanted[i]) return 0;
    return 1;
}

int occurrences(unsigned char *within, unsigned char *wanted) {
    int i, count = 0, last = (int)*within - (int)*wanted;
    for (i = 0; i <= last; ++i)
        if (matches(within + i, wanted)) ++count;
    return count;
}

void reverse(unsigned char *s) {
    unsigned char *first = s + 1, *last = s + *s, held;
    for (; first < last; ++first, --last) {
        held = *first; *first = *last; *last = held;
    }
}

int hash(unsigned char *s) {
    int h = 5381;
    unsigned char i;
    for (i = 1; i <= *s; ++i) h = (h << 5) + h + s[i];
    return h;
}

int work(int n) {
    unsigned char copy[100], i;
    int sum = 0;
    for (; n; --n) {
        for (i = 0; i <= text[0]; ++i) copy[i] = text[i];
        sum += occurrences(copy, the) + occurrences(copy, dog);
        reverse(copy);
        sum ^= hash(copy);
    }
    return sum;
}

int main(int argc, char **argv) {
    printf("%d\n", argc > 1 ? 0 : work(25));
    return 0;
}
