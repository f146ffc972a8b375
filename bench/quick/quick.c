#include <stdio.h>
int items[400];

int below(int a, int b) { return a < b; }
int above(int a, int b) { return a > b; }

void sort(int first, int last, int (*precedes)(int, int)) {
    int i, j, pivot, held;
    if (first >= last) return;
    pivot = items[(first + last) >> 1];
    i = first; j = last;
    do {
        while (precedes(items[i], pivot)) ++i;
        while (precedes(pivot, items[j])) --j;
        if (i <= j) {
            held = items[i]; items[i] = items[j]; items[j] = held;
            ++i; --j;
        }
    } while (i <= j);
    sort(first, j, precedes);
    sort(i, last, precedes);
}

int work(int n) {
    int i, v = 7;
    for (i = 0; i < n; ++i) items[i] = v = (v * 109 + 89) & 0x7FFF;
    sort(0, n - 1, below);
    v = items[n / 4];
    sort(0, n - 1, above);
    return v - items[n / 4];
}

int main(int argc, char **argv) {
    printf("%d\n", argc > 1 ? 0 : work(400));
    return 0;
}
