#include <stdio.h>
unsigned char column[8], rising[16], falling[16];

int place(int row, int n) {
    unsigned char c;
    int found = 0;
    if (row == n) return 1;
    for (c = 0; c < n; ++c) {
        if (!(column[c] || rising[row + c] || falling[row - c + 7])) {
            column[c] = 1; rising[row + c] = 1; falling[row - c + 7] = 1;
            found += place(row + 1, n);
            column[c] = 0; rising[row + c] = 0; falling[row - c + 7] = 0;
        }
    }
    return found;
}

int work(int n) {
    return place(0, n);
}

int main(int argc, char **argv) {
    printf("%d\n", argc > 1 ? 0 : work(8));
    return 0;
}
