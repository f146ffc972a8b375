#include <stdio.h>
int moves;
unsigned char heights[3];

void hanoi(int n, int source, int goal, int spare) {
    if (n == 0) return;
    hanoi(n - 1, source, spare, goal);
    --heights[source]; ++heights[goal];
    ++moves;
    hanoi(n - 1, spare, goal, source);
}

int ackermann(int m, int n) {
    if (m == 0) return n + 1;
    if (n == 0) return ackermann(m - 1, 1);
    return ackermann(m - 1, ackermann(m, n - 1));
}

int work(int n) {
    int i, sum;
    heights[0] = n;
    hanoi(n, 0, 2, 1);
    sum = moves + heights[2];
    for (i = 1; i <= n; ++i) sum += ackermann(2, i);
    return sum;
}

int main(int argc, char **argv) {
    printf("%d\n", argc > 1 ? 0 : work(11));
    return 0;
}
