#include <stdio.h>
#include <string.h>
unsigned char bitmap[2048];

int absolute(int v) { return v < 0 ? -v : v; }

void plot(int x, int y) { bitmap[y * 16 + (x >> 3)] ^= 1 << (x & 7); }

void line(int x, int y, int tox, int toy) {
    int dx = absolute(tox - x), dy = -absolute(toy - y);
    int sx = x < tox ? 1 : -1, sy = y < toy ? 1 : -1, error = dx + dy, twice;
    for (;;) {
        plot(x, y);
        if (x == tox && y == toy) break;
        twice = error * 2;
        if (twice >= dy) { error += dy; x += sx; }
        if (twice <= dx) { error += dx; y += sy; }
    }
}

int work(int n) {
    int i, total = 0;
    memset(bitmap, 0, 2048);
    for (i = 0; i < n; ++i) {
        line(i, 0, 127 - i, 127);
        line(127, i * 2, 0, 127 - i);
    }
    for (i = 0; i < 2048; ++i) total += bitmap[i];
    return total;
}

int main(int argc, char **argv) {
    printf("%d\n", argc > 1 ? 0 : work(60));
    return 0;
}
