#include <stdio.h>
#define ONE 64

int escape(int cx, int cy) {
    int x = 0, y = 0, xx, yy;
    unsigned char count;
    for (count = 0; count <= 15; ++count) {
        if (x > 2 * ONE || x < -2 * ONE || y > 2 * ONE || y < -2 * ONE) break;
        xx = x * x >> 6;
        yy = y * y >> 6;
        y = (x * y >> 5) + cy;
        x = xx - yy + cx;
    }
    return count;
}

int work(int n) {
    int row, col, sum = 0;
    for (row = 0; row < n; ++row)
        for (col = 0; col < n; ++col) sum += escape(col * 8 - 2 * ONE, row * 6 - ONE);
    return sum;
}

int main(int argc, char **argv) {
    printf("%d\n", argc > 1 ? 0 : work(20));
    return 0;
}
