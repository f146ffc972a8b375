#include <stdio.h>

int steps(int v) {
    int count = 0;
    while (v != 1) {
        if (v % 2 == 0) v = v / 2;
        else v = 3 * v + 1;
        ++count;
    }
    return count;
}

int work(int n) {
    int i, length, best = 0;
    for (i = 1; i <= n; ++i) {
        length = steps(i);
        if (length > best) best = length;
    }
    return best;
}

int main(int argc, char **argv) {
    printf("%d\n", argc > 1 ? 0 : work(400));
    return 0;
}
