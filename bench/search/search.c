#include <stdio.h>
int table[500];

int find(int key, int count) {
    int low = 0, high = count - 1, middle;
    while (low <= high) {
        middle = (low + high) / 2;
        if (table[middle] == key) return middle;
        if (table[middle] < key) low = middle + 1;
        else high = middle - 1;
    }
    return -1;
}

int work(int n) {
    int i, total = 0;
    for (i = 0; i < n; ++i) table[i] = i * 3 + 1;
    for (i = 0; i <= n * 2; ++i) total += find(i, n);
    return total;
}

int main(int argc, char **argv) {
    printf("%d\n", argc > 1 ? 0 : work(500));
    return 0;
}
