#include <stdio.h>
int cost[400];

int work(int n) {
    int i, j, k, through, total = 0;
    for (i = 0; i < n; ++i)
        for (j = 0; j < n; ++j) cost[i * n + j] = i == j ? 0 : ((i * 7 + j * 13) & 63) + 1;
    for (k = 0; k < n; ++k) {
        for (i = 0; i < n; ++i) {
            for (j = 0; j < n; ++j) {
                through = cost[i * n + k] + cost[k * n + j];
                if (through < cost[i * n + j]) cost[i * n + j] = through;
            }
        }
    }
    for (i = 0; i < n * n; ++i) total += cost[i];
    return total;
}

int main(int argc, char **argv) {
    printf("%d\n", argc > 1 ? 0 : work(20));
    return 0;
}
