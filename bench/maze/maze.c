#include <stdio.h>
#define WIDTH 40
#define HEIGHT 24
unsigned char grid[WIDTH * HEIGHT];
int queue[WIDTH * HEIGHT], head, tail, moves[] = {1, -1, WIDTH, -WIDTH};

void push(int cell) { queue[tail++] = cell; }

int pop(void) { return queue[head++]; }

void build(int shift) {
    unsigned char x, y;
    for (y = 0; y < HEIGHT; ++y) {
        for (x = 0; x < WIDTH; ++x) {
            if (x == 0 || y == 0 || x == WIDTH - 1 || y == HEIGHT - 1 || (((x + shift) & 3) == 0 && ((x + y) & 7)))
                grid[y * WIDTH + x] = 255;
            else grid[y * WIDTH + x] = 0;
        }
    }
}

int work(int n) {
    int cell, next, total = 0;
    unsigned char way;
    for (; n; --n) {
        build(n);
        head = tail = 0;
        grid[WIDTH + 4] = 1;
        push(WIDTH + 4);
        while (head < tail) {
            cell = pop();
            total += grid[cell];
            for (way = 0; way < 4; ++way) {
                next = cell + moves[way];
                if (grid[next] == 0) {
                    grid[next] = grid[cell] + 1;
                    push(next);
                }
            }
        }
    }
    return total;
}

int main(int argc, char **argv) {
    printf("%d\n", argc > 1 ? 0 : work(3));
    return 0;
}
