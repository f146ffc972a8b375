#include <stdio.h>
int items[300], spare[300];

void sort(int low, int high) {
    int middle, i, j, k;
    if (high - low < 2) return;
    middle = (low + high) >> 1;
    sort(low, middle);
    sort(middle, high);
    i = low;
    j = middle;
    for (k = low; k < high; ++k) {
        if (j >= high || (i < middle && items[i] <= items[j])) spare[k] = items[i++];
        else spare[k] = items[j++];
    }
    for (k = low; k < high; ++k) items[k] = spare[k];
}

int work(int n) {
    int i, v = 11;
    for (i = 0; i < n; ++i) items[i] = v = (v * 45 + 7) & 0x1FFF;
    sort(0, n);
    return items[1] + items[n / 2] - items[n - 1];
}

int main(int argc, char **argv) {
    printf("%d\n", argc > 1 ? 0 : work(300));
    return 0;
}
