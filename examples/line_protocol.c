/* cc -O2 -o bm examples/line_protocol.c && minpoly conform --field 998244353 --command ./bm */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
typedef unsigned long long u64;

int main(void) {
    for (u64 q, n; scanf("%llu %llu", &q, &n) == 2;) {
        int prime = q > 1 && q >> 32 == 0; /* below 2^32, so that a product fits */
        for (u64 k = 2; prime && k * k <= q; k++) prime = q % k != 0;
        if (!prime) { scanf("%*[^\n]"); puts("unsupported"); continue; }
        u64 *s = calloc(4 * (n + 1), sizeof *s), *F = s + n + 1, *B = F + n + 1, *T = B + n + 1;
        u64 L = 0, m = 1, b = F[0] = B[0] = 1;
        for (u64 i = 0; i < n; i++, m++) {
            u64 d = 0;
            scanf("%llu", s + i);
            for (u64 j = 0; j <= L; j++) d = (d + F[j] * s[i - j]) % q;
            if (!d) continue;
            memcpy(T, F, (n + 1) * sizeof *F);
            for (u64 j = 0; j <= n; j++) /* F = b F - d x^m B: any multiple of an answer is right */
                F[j] = (b * F[j] % q + (j < m ? 0 : (q - d) * B[j - m] % q)) % q;
            if (2 * L <= i) { L = i + 1 - L; b = d; m = 0; memcpy(B, T, (n + 1) * sizeof *B); }
        }
        printf("%llu :", L);
        for (u64 j = 0; j <= L; j++) printf(" %llu", F[j]);
        puts("");
        free(s);
    }
}
