#include <stdio.h>
#define SIDE 7
unsigned char board[SIDE * SIDE];

int flood(int x, int y, int colour) {
    if (x < 0 || x >= SIDE || y < 0 || y >= SIDE) return 0;
    if (board[y * SIDE + x] == colour || board[y * SIDE + x] == 255) return 0;
    board[y * SIDE + x] = colour;
    return 1 + flood(x + 1, y, colour) + flood(x - 1, y, colour) + flood(x, y + 1, colour) + flood(x, y - 1, colour);
}

int work(int n) {
    int i, total = 0;
    for (i = 0; i < SIDE * SIDE; ++i) board[i] = i % 3 == 2 && (i & 1) ? 255 : 0;
    for (i = 1; i <= n * 10; ++i) total += flood(3, 3, i);
    return total;
}

int main(int argc, char **argv) {
    printf("%d\n", argc > 1 ? 0 : work(4));
    return 0;
}
