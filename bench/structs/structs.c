#include <stdio.h>
struct ball { int x, y, dx, dy; unsigned char bounces; } balls[40];

void move(struct ball *ball) {
    ball->x += ball->dx;
    ball->y += ball->dy;
    if (ball->x < 0 || ball->x > 2799) { ball->dx = -ball->dx; ++ball->bounces; }
    if (ball->y < 0 || ball->y > 1919) { ball->dy = -ball->dy; ++ball->bounces; }
}

int work(int n) {
    struct ball *ball;
    int sum = 0;
    unsigned char i;
    for (i = 0; i <= 39; ++i) {
        ball = balls + i;
        ball->x = i * 70; ball->y = i * 45;
        ball->dx = i * 3 - 50; ball->dy = 61 - i * 2;
    }
    for (; n; --n)
        for (i = 0; i <= 39; ++i) move(balls + i);
    for (i = 0; i <= 39; ++i) {
        ball = balls + i;
        sum += ball->x - ball->y + ball->bounces;
    }
    return sum;
}

int main(int argc, char **argv) {
    printf("%d\n", argc > 1 ? 0 : work(100));
    return 0;
}
