#include <stdio.h>
struct node { struct node *left, *right; int key; } pool[300], *unused;

struct node *insert(struct node *node, int k) {
    if (!node) {
        node = unused++;
        node->left = 0; node->right = 0; node->key = k;
    } else if (k < node->key) node->left = insert(node->left, k);
    else node->right = insert(node->right, k);
    return node;
}

int height(struct node *node) {
    int a, b;
    if (!node) return 0;
    a = height(node->left);
    b = height(node->right);
    return 1 + (a > b ? a : b);
}

int total(struct node *node) {
    return node ? node->key + total(node->left) + total(node->right) : 0;
}

int work(int n) {
    struct node *root = 0;
    int i, v = 3;
    unused = pool;
    for (i = 1; i <= n; ++i) {
        v = (v * 37 + 11) & 0x0FFF;
        root = insert(root, v);
    }
    return total(root) + height(root);
}

int main(int argc, char **argv) {
    printf("%d\n", argc > 1 ? 0 : work(300));
    return 0;
}
