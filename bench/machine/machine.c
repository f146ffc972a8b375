#include <stdio.h>
int stack[16], depth, pc;
unsigned char code[] = {0, 5, 0, 9, 1, 2, 0, 3, 3, 4, 0, 77, 1, 4};

void push(void) { stack[depth] = code[pc]; ++depth; ++pc; }
void add(void) { --depth; stack[depth - 1] += stack[depth]; }
void twice(void) { stack[depth - 1] *= 2; }
void swap(void) { int held = stack[depth - 2]; stack[depth - 2] = stack[depth - 1]; stack[depth - 1] = held; }
void mix(void) { --depth; stack[depth - 1] = (stack[depth - 1] + 1) ^ stack[depth]; }
void (*handlers[])(void) = {push, add, twice, swap, mix};

int work(int n) {
    depth = 1;
    for (; n; --n) {
        for (pc = 0; pc < 14;) {
            ++pc;
            handlers[code[pc - 1]]();
        }
    }
    return stack[0];
}

int main(int argc, char **argv) {
    printf("%d\n", argc > 1 ? 0 : work(477));
    return 0;
}
