#include <stdio.h>
unsigned char state[256], message[256], key[] = "secret key";

int work(int n) {
    int i, total = 0;
    unsigned char a = 0, b = 0, held;
    for (i = 0; i <= 255; ++i) {
        state[i] = i;
        message[i] = i ^ 0x55;
    }
    for (i = 0; i <= 255; ++i) {
        b += state[i] + key[i & 7];
        held = state[i]; state[i] = state[b]; state[b] = held;
    }
    for (b = 0; n; --n) {
        for (i = 0; i <= 255; ++i) {
            b += state[++a];
            held = state[a]; state[a] = state[b]; state[b] = held;
            total += message[i] ^= state[(state[a] + held) & 255];
        }
    }
    return total;
}

int main(int argc, char **argv) {
    printf("%d\n", argc > 1 ? 0 : work(8));
    return 0;
}
