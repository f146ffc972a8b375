#include <stdio.h>
unsigned char first[] = "\053the quick brown fox jumps over the lazy dog";
unsigned char second[] = "\055a quack brawn fix jumped over lazy dogs today";
int above[64], row[64];

int min(int a, int b) { return a < b ? a : b; }

int distance(unsigned char *s, unsigned char *t) {
    int i, j, cost;
    for (j = 0; j <= *t; ++j) above[j] = j;
    for (i = 1; i <= *s; ++i) {
        row[0] = i;
        for (j = 1; j <= *t; ++j) {
            cost = s[i] == t[j] ? 0 : 1;
            row[j] = min(min(above[j] + 1, row[j - 1] + 1), above[j - 1] + cost);
        }
        for (j = 0; j <= *t; ++j) above[j] = row[j];
    }
    return above[*t];
}

int work(int n) {
    int total = 0;
    for (; n; --n) total += distance(first, second) + distance(second, first);
    return total;
}

int main(int argc, char **argv) {
    printf("%d\n", argc > 1 ? 0 : work(4));
    return 0;
}
