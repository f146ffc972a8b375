#include <stdio.h>
unsigned char order[8];
int total;

void permute(int k, int n) {
    unsigned char i, held;
    if (k == n) {
        total += order[0] - order[n - 1] + 1;
        return;
    }
    for (i = k; i < n; ++i) {
        held = order[k]; order[k] = order[i]; order[i] = held;
        permute(k + 1, n);
        held = order[k]; order[k] = order[i]; order[i] = held;
    }
}

int work(int n) {
    unsigned char i;
    for (i = 0; i < n; ++i) order[i] = i;
    total = 0;
    permute(0, n);
    return total;
}

int main(int argc, char **argv) {
    printf("%d\n", argc > 1 ? 0 : work(7));
    return 0;
}
