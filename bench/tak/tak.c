#include <stdio.h>

int tak(int x, int y, int z) {
    if (y >= x) return z;
    return tak(tak(x - 1, y, z), tak(y - 1, z, x), tak(z - 1, x, y));
}

int work(int n) {
    return tak(n, n / 2, 1);
}

int main(int argc, char **argv) {
    printf("%d\n", argc > 1 ? 0 : work(12));
    return 0;
}
