#include <stdio.h>
int data[120];

int work(int n) {
    int i, last, held, seed = 7, swaps = 0;
    unsigned char swapped;
    for (i = 0; i < n; ++i) data[i] = seed = seed * 109 + 89;
    last = n - 1;
    do {
        swapped = 0;
        for (i = 0; i < last; ++i) {
            if (data[i] > data[i + 1]) {
                held = data[i];
                data[i] = data[i + 1];
                data[i + 1] = held;
                swapped = 1;
                ++swaps;
            }
        }
        --last;
    } while (swapped);
    return swaps + data[0];
}

int main(int argc, char **argv) {
    printf("%d\n", argc > 1 ? 0 : work(120));
    return 0;
}
