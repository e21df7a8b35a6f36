// NTL's MinPolySeq for long_sequences.py. Usage: ntl_minpoly P [fft] < terms
// It prints the degree and the seconds taken, without the time to read the input.
#include <NTL/GF2X.h>
#include <NTL/lzz_pX.h>
#include <chrono>
#include <iostream>
#include <vector>

template <class Poly, class Vec> void run(const std::vector<long> &terms) {
    Vec s;
    s.SetLength(terms.size());
    for (size_t j = 0; j < terms.size(); j++) s[j] = terms[j];
    Poly C;
    auto start = std::chrono::steady_clock::now();
    NTL::MinPolySeq(C, s, terms.size() / 2);
    std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    std::cout << NTL::deg(C) << " " << taken.count() << "\n";
}

int main(int count, char **arguments) {
    long p = std::stol(arguments[1]);
    std::vector<long> terms;
    for (long term; std::cin >> term;) terms.push_back(term);
    if (p == 2) return run<NTL::GF2X, NTL::vec_GF2>(terms), 0;
    count > 2 ? NTL::zz_p::UserFFTInit(p) : NTL::zz_p::init(p);
    run<NTL::zz_pX, NTL::vec_zz_p>(terms);
}
