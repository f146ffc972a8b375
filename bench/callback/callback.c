#include <stdio.h>
int values[200];

int add(int a, int b) { return a + b; }
int larger(int a, int b) { return a > b ? a : b; }
int mix(int a, int b) { return (a << 1) ^ b; }
int (*folds[])(int, int) = {add, larger, mix};

int fold(int (*combine)(int, int), int *array, int count) {
    int i, soFar = 0;
    for (i = 0; i < count; ++i) soFar = combine(soFar, array[i]);
    return soFar;
}

int work(int n) {
    int i, total = 0;
    for (i = 0; i < n; ++i) values[i] = i * 7 - 300;
    for (i = 0; i < 30; ++i) total += fold(folds[i % 3], values, n);
    return total;
}

int main(int argc, char **argv) {
    printf("%d\n", argc > 1 ? 0 : work(200));
    return 0;
}
