#include <stdio.h>
unsigned char buffer[64], front, back, count;
int checksum;

int put(int value) {
    if (count == 64) return 0;
    buffer[back] = value;
    back = (back + 1) & 63;
    ++count;
    return 1;
}

int get(void) {
    unsigned char value = buffer[front];
    front = (front + 1) & 63;
    --count;
    return value;
}

int work(int n) {
    int i;
    front = back = count = 0;
    checksum = 0;
    for (i = 1; i <= n; ++i)
        if (!put(i) || (i & 31) == 0)
            while (count > 8) checksum = (checksum << 1) + get();
    return checksum;
}

int main(int argc, char **argv) {
    printf("%d\n", argc > 1 ? 0 : work(3000));
    return 0;
}
