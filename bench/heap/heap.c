#include <stdio.h>
int items[400];

void swap(int *a, int *b) {
    int held = *a;
    *a = *b;
    *b = held;
}

void sift(int *array, int root, int count) {
    int child;
    while (root * 2 + 1 < count) {
        child = root * 2 + 1;
        if (child + 1 < count && array[child] < array[child + 1]) ++child;
        if (array[root] >= array[child]) return;
        swap(array + root, array + child);
        root = child;
    }
}

int work(int n) {
    int i, seed = 3;
    for (i = 0; i < n; ++i) items[i] = seed = (seed * 21 + 17) & 0xFFF;
    for (i = n / 2 - 1; i >= 0; --i) sift(items, i, n);
    for (i = n - 1; i >= 1; --i) {
        swap(items, items + i);
        sift(items, 0, i);
    }
    return items[1] + items[n / 2] - items[n - 1];
}

int main(int argc, char **argv) {
    printf("%d\n", argc > 1 ? 0 : work(400));
    return 0;
}
