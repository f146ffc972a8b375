#include <stdio.h>
#define SLOTS 509
int keys[SLOTS], counts[SLOTS], seed;

int next_random(void) {
    return seed = (seed * 25173 + 13849) & 0x7FFF;
}

int slot(int key) {
    int at = key % SLOTS;
    while (keys[at] && keys[at] != key)
        if (++at == SLOTS) at = 0;
    return at;
}

int work(int n) {
    int i, at, key, total = 0;
    for (i = 0; i < SLOTS; ++i) keys[i] = counts[i] = 0;
    for (i = 1; i <= n * 4; ++i) {
        if (i % n == 1) seed = 1;
        key = next_random() | 1;
        at = slot(key);
        keys[at] = key;
        ++counts[at];
        total += counts[at] + at;
    }
    return total;
}

int main(int argc, char **argv) {
    printf("%d\n", argc > 1 ? 0 : work(400));
    return 0;
}
