#include <stdio.h>
#define WIDTH 24
#define HEIGHT 20
unsigned char grid[WIDTH * HEIGHT], after[WIDTH * HEIGHT];

int neighbours(int x, int y) {
    int dx, dy, count = -(int)grid[y * WIDTH + x];
    for (dy = -1; dy <= 1; ++dy)
        for (dx = -1; dx <= 1; ++dx) count += grid[(y + dy) * WIDTH + x + dx];
    return count;
}

int work(int n) {
    int i, alive = 0;
    unsigned char x, y, count;
    for (i = 0; i < WIDTH * HEIGHT; ++i) grid[i] = (i * 13 >> 2) & (i >> 1) & 1;
    for (; n; --n) {
        for (y = 1; y <= HEIGHT - 2; ++y) {
            for (x = 1; x <= WIDTH - 2; ++x) {
                count = neighbours(x, y);
                after[y * WIDTH + x] = count == 3 || (count == 2 && grid[y * WIDTH + x]);
            }
        }
        for (i = 0; i < WIDTH * HEIGHT; ++i) {
            grid[i] = after[i];
            alive += after[i];
        }
    }
    return alive;
}

int main(int argc, char **argv) {
    printf("%d\n", argc > 1 ? 0 : work(4));
    return 0;
}
