#include <stdio.h>
char formula[] = "12+(34-5)*6-(7*(8+9)-100)*3+((1+2)*(3+4)-5)*60-789;", *cursor;
int sum(void);

int factor(void) {
    int value = 0;
    if (*cursor == '(') {
        ++cursor;
        value = sum();
        ++cursor;
        return value;
    }
    for (; *cursor >= '0' && *cursor <= '9'; ++cursor) value = value * 10 + *cursor - '0';
    return value;
}

int product(void) {
    int value = factor();
    while (*cursor == '*') {
        ++cursor;
        value *= factor();
    }
    return value;
}

int sum(void) {
    int value = product();
    for (;;) {
        switch (*cursor) {
            case '+': ++cursor; value += product(); break;
            case '-': ++cursor; value -= product(); break;
            default: return value;
        }
    }
}

int work(int n) {
    int total = 0;
    for (; n; --n) {
        cursor = formula;
        total += sum();
    }
    return total;
}

int main(int argc, char **argv) {
    printf("%d\n", argc > 1 ? 0 : work(60));
    return 0;
}
