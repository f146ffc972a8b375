#include <stdio.h>
unsigned char weights[] = {23, 31, 29, 44, 53, 38, 63, 85, 89, 82, 12, 7, 19, 41, 5, 67};
int values[] = {92, 57, 49, 68, 60, 43, 67, 84, 87, 72, 30, 11, 45, 70, 9, 120};
int best[601];

int work(int limit) {
    int room, with;
    unsigned char item;
    for (room = 0; room <= limit; ++room) best[room] = 0;
    for (item = 0; item <= 15; ++item) {
        for (room = limit; room >= weights[item]; --room) {
            with = best[room - weights[item]] + values[item];
            if (with > best[room]) best[room] = with;
        }
    }
    return best[limit];
}

int main(int argc, char **argv) {
    printf("%d\n", argc > 1 ? 0 : work(600));
    return 0;
}
