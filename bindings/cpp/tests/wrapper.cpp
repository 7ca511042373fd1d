// The C++ wrapper, with Eigen. Run from the project's root.

// First, to show that it needs no other header.
#include <lindec.hpp>

#include <Eigen/Core>
#include <Eigen/SparseCore>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <sstream>
#include <unistd.h>

using namespace lindec;
using namespace std::literals;

namespace {

template <class T> std::string printed(const T &value) {
    std::ostringstream out;
    out << value;
    return out.str();
}

template <class T> void expect(const T &value, const std::string &expected) {
    if (printed(value) != expected) {
        std::cerr << "expected " << expected << "\n   found " << value << '\n';
        std::exit(1);
    }
}

template <class Call> void expect_failure(lindec_status status, const std::string &cause, Call call) {
    std::string outcome = "no exception";
    try {
        call();
    } catch (const Error &error) {
        const bool is_right = error.status() == status && std::string(error.what()).find(cause) != std::string::npos;
        outcome = is_right ? cause : error.what();
    }
    expect(outcome, cause);
}

void dense_eigen() {
    Eigen::Matrix<double, 2, 3> a;
    a << 0.1, 2, 3, 4, 5, 6;
    const Eigen::Matrix<double, 2, 3, Eigen::RowMajor> by_rows = a;
    expect(Matrix(a, Reading::typed), "[1/10, 2, 3; 4, 5, 6]");
    expect(Matrix(by_rows, Reading::typed), "[1/10, 2, 3; 4, 5, 6]");
    expect(Matrix(a.rightCols(2).transpose(), Reading::typed), "[2, 5; 3, 6]");
    expect(Matrix(a.rightCols(2) * a.rightCols(2), Reading::typed), "[19, 24; 40, 51]");
    expect(Matrix(a, Reading::binary)(0, 0), "3602879701896397/36028797018963968");
    expect(Matrix(a.cast<float>(), Reading::typed)(0, 0), "1/10");
    expect(Matrix(a.row(1).cast<int>()), "[4, 5, 6]");
    expect(Matrix(Eigen::Matrix<uint64_t, 1, 1>::Constant(UINT64_MAX)), "[18446744073709551615]");
    expect(Matrix(Eigen::Vector2cd(0.6 + 0.8i, -1.0i), Reading::typed), "[3/5+4/5*i; -i]");
    expect(Matrix(Eigen::MatrixXd(), Reading::typed), "[]");
}

void sparse_eigen() {
    Eigen::SparseMatrix<double> a(2, 3);
    a.insert(1, 2) = 3;
    a.insert(1, 0) = 0.5;
    a.insert(0, 2) = 2;
    expect(a.isCompressed(), "0");
    expect(Matrix(a, Reading::typed), "[0, 0, 2; 1/2, 0, 3]");
    expect(Matrix(Eigen::SparseMatrix<double, Eigen::RowMajor>(a), Reading::typed), "[0, 0, 2; 1/2, 0, 3]");
    expect(Matrix(2 * a.transpose(), Reading::typed), "[0, 1; 0, 0; 4, 6]");
    expect(Matrix(Eigen::SparseMatrix<int>(1, 2)), "[0, 0]");
}

struct OwnMatrix {
    int rows() const { return 1; }
    int cols() const { return 2; }
    bool operator()(int, int col) const { return col == 1; }
};

void other_sources() {
    const double data[] = {1, 2, 3, 4, 5, 6};
    expect(Matrix(OwnMatrix(), Reading::typed), "[0, 1]");
    expect(Matrix({{1, 2, 3}, {4, 5, 6}}, Reading::typed), "[1, 2, 3; 4, 5, 6]");
    expect(Matrix(data, 2, 3, Layout::column_major, Reading::typed), "[1, 3, 5; 2, 4, 6]");
    expect(Polynomial::parse("(q - 1)^2", "q"), "x^2 - 2*x + 1");
    expect(version(), LINDEC_VERSION);

    const std::string path = std::filesystem::temp_directory_path() / ("lindec-" + std::to_string(getpid()));
    std::ofstream(path) << "speed,angle\n1,2\n3,4\n";
    const Loaded loaded = read(path, {{"floats", "binary"}});
    expect_failure(LINDEC_ERROR_INPUT, "colour", [&] { read(path, {{"colour", "red"}}); });
    std::filesystem::remove(path);
    expect(loaded.matrix, "[1, 2; 3, 4]");
    expect(loaded.notes.empty(), "0");
    expect_failure(LINDEC_ERROR_IO, path, [&] { read(path); });
}

void parts_outlive_their_report() {
    const Number x = solve(Matrix::parse("[4]"), Matrix::parse("[-1]"))["solution"]["particular"][0].as_number();
    expect(x.to_double(), "-0.25");
    expect(x.to_rational().denominator[0], "4");
    expect(x.is_real(), "1");
    const Report report = explain(Matrix({{0.9, 0.1}, {0.2, 0.8}}, Reading::typed), Time::discrete);
    expect(report.key(0), "verdict");
    expect(report["bounded"].as_bool(), "1");
    expect(report["binary_verdict"].as_text(), "unbounded");
    const Matrix rounded = Matrix::parse("[-1.234567890123 1.234567890123; 1 -1]");
    const auto [verdict, fragile] = fragile_stability(rounded, Time::continuous);
    expect(verdict == Verdict::marginal && fragile, "1");
    expect(explain_rank(rounded).key(1), "warning");
    expect(explain(Polynomial::parse("s^2"), Time::continuous)["verdict"], "\"unbounded\"");
}

void batches() {
    const std::vector matrices{Matrix::parse("[2]"), Matrix::parse("[0]")};
    expect(stability(matrices, Time::discrete) == std::vector{Verdict::unbounded, Verdict::stable}, "1");
    expect(explain(matrices, Time::continuous)[1]["verdict"].as_text(), "marginal");
}

void normal_forms() {
    const Matrix a = Matrix::parse("[0 -4; 1 4]");
    expect(frobenius(a), R"({"invariant_factors":["x^2 - 4*x + 4"]})");
    expect(similar(a, Matrix::parse("[2 1/3; 0 2]")), "1");
    expect(hermite(a, true)["left"].as_matrix(), "[1, 1; -1, 0]");
    expect(smith(Matrix::parse("[2 0; 0 3]"))["form"].as_matrix(), "[1, 0; 0, 6]");
    expect(hermite_polynomial("[2*s, 1]", "s", true), R"({"form":[["s","1/2"]],"left":[["1/2"]]})");
    expect(smith_polynomial("[s, 1; 0, s]", "s")["form"][1][1].as_text(), "s^2");
}

void orbits() {
    const Matrix turn = Matrix::parse("[0 -1; 1 0]"), x = Matrix::parse("[1 0]"), y = Matrix::parse("[0 1]");
    expect(orbit(turn, x, y)["first"].as_number(), "1");
    expect(orbit(turn, x, y, x)["first"].as_number(), "2");
    expect(logarithm(turn, turn)["period"].as_number(), "4");
    expect(logarithm(charpoly(turn), charpoly(turn))["reachable"].as_bool(), "0");
    expect(order(turn)["order"].as_number(), "4");
}

void factors_and_roots() {
    const Polynomial p = Polynomial::parse("(s^2 + 2)*(2*s + 1)^2");
    expect(gcd(p, Polynomial::parse("4*s^2 - 1")), "x + 1/2");
    expect(factors(p)["factors"][1]["polynomial"].as_polynomial(), "x^2 + 2");
    expect(roots(p, 5)["roots"][2]["imaginary"].as_text(), "1.4142");
}

void spectrum() {
    const Matrix a = Matrix::parse("[1 1; 0 1]");
    expect(growth(a, Time::discrete, 3)["rate"].as_text(), "1.00");
    expect(grows_within(a, Time::discrete, 0), "0");
    expect(jordan(a, true)["eigenvalues"][0]["blocks"], "[2]");
    expect(real_jordan(a)["real_form"], printed(schur(a)["form"]));
    expect(closed_form(a)["modes"][0]["matrices"][1], R"([["0","1"],["0","0"]])");
    expect(gram_schmidt(a), "[1, 0; 0, 1]");
    expect(plot_poles(a, Time::discrete).substr(0, 4), "<svg");
    const std::string roots = "[sqrt(2) - 1]";
    expect(explain_algebraic(roots, Time::discrete)["verdict"].as_text(), "stable");
    expect(poles_algebraic(roots, Time::continuous)["unstable"], "1");
    expect(growth_algebraic(roots, Time::discrete, 3)["rate"].as_text(), "0.414");
    expect(grows_within_algebraic(roots, Time::discrete, 0), "1");
    expect(jordan_algebraic(roots)["eigenvalues"][0]["minpoly"][1].as_text(), "1 - sqrt(2)");
}

void certificates() {
    const auto proved = [](const std::string &certificate) { return verify(certificate)["reason"].as_text(); };
    const Matrix turn = Matrix::parse("[0 -1; 1 0]"), x = Matrix::parse("[1 0]"), y = Matrix::parse("[0 1]");
    const Polynomial p = charpoly(turn);
    expect(proved(certify_bounded(p, Time::discrete)), "the polynomial is marginal in discrete time");
    expect(proved(certify_growth(turn, Time::discrete)), "the norm of A^k is Theta((1)^k*k^0)");
    expect(proved(certify_grows_within(turn, Time::continuous, 2)), "the norm of exp(A*t) is O(exp(0*t)*t^2)");
    expect(verify(certify_orbit(turn, x, y))["claim"]["first"].as_text(), "1");
    expect(verify(certify_orbit(turn, x, y, x))["claim"]["first"].as_text(), "2");
    expect(verify(certify_logarithm(turn, turn))["claim"]["period"].as_text(), "4");
    expect(verify(certify_logarithm(p, Polynomial::parse("-x")))["claim"]["first"].as_text(), "3");
    expect(verify(certify_form(turn, Form::jordan))["kind"].as_text(), "jordan");
    expect(verify(certify_form_polynomial("[2*s]", "s", Form::smith))["claim"]["form"], R"([[["1","0"]]])");
    const Problem doubling({{"A", Matrix::parse("[2]")}},
                           {{"time", "discrete"}, {"initial", "x1 = 1"}, {"unsafe", "x1 = 8"}});
    expect(verify(certify_reach(doubling))["claim"]["witness"]["t"].as_text(), "3");

    std::string certificate = certify_bounded(turn, Time::continuous);
    expect(verify(certificate)["accepted"].as_bool(), "1");
    expect_failure(LINDEC_ERROR_INPUT, "not a certificate", [&] { (void)verify(certificate + '\0'); });
    expect(verify(certificate.replace(certificate.find("marginal"), 8, "stable"))["accepted"].as_bool(), "0");
    expect_failure(LINDEC_ERROR_UNSUPPORTED, "only hits", [&] { certify_orbit(turn, x, Matrix::parse("[2 0]")); });
}

void failures_are_exceptions() {
    expect_failure(LINDEC_ERROR_INPUT, "square", [] { det(Matrix::parse("[1 2]")); });
    expect_failure(LINDEC_ERROR_INPUT, "row 2", [] { Matrix({{1, 2}, {3}}, Reading::typed); });
    expect_failure(LINDEC_ERROR_INPUT, "NaN", [] { Matrix(Eigen::Vector2d(0, NAN), Reading::typed); });
    expect_failure(LINDEC_ERROR_INPUT, "NUL", [] { Matrix::parse(std::string("[1]\0;", 5)); });

    const Matrix large(Eigen::MatrixXd::Random(500, 500), Reading::binary);
    Context context;
    context.set_progress([](std::string_view, double) -> bool { throw Error(-1, "from the callback"); });
    expect_failure(-1, "from the callback", [&] { charpoly(large, context); });
    context.set_progress([](std::string_view, double) { return false; });
    expect_failure(LINDEC_ERROR_CANCELLED, "cancelled", [&] { charpoly(large, context); });
    context.set_progress(nullptr);
    context.cancel();
    expect_failure(LINDEC_ERROR_CANCELLED, "cancelled", [&] { charpoly(large, context); });
    context.resume();
    context.set_threads(1);
    context.set_timeout(10ms);
    expect_failure(LINDEC_ERROR_TIMEOUT, "out of time", [&] { charpoly(large, context); });
    context.set_timeout(10s);
    context.set_limit("memory", 1 << 20);
    expect_failure(LINDEC_ERROR_LIMIT, "`memory` limit", [&] { charpoly(large, context); });
    context.set_limit("memory", SIZE_MAX);
    context.set_limit("exponent", 3);
    expect_failure(LINDEC_ERROR_LIMIT, "limit", [&] { Polynomial::parse("s^4", "", context); });
}

Eigen::MatrixXd from_field(const std::string &entries, int rows, int cols) {
    Eigen::MatrixXd a = Eigen::MatrixXd::Zero(rows, cols);
    std::istringstream words(entries == "-" ? "" : entries);
    std::string word;
    for (int k = 0; words >> word; k++) {
        const size_t slash = word.find('/');
        a(k / cols, k % cols) = std::stod(word) / (slash == word.npos ? 1 : std::stod(word.substr(slash + 1)));
    }
    return a;
}

template <class List> std::string joined(const List &list, std::string (*word)(decltype(list[0]))) {
    std::string text;
    for (size_t k = 0; k < list.size(); k++) {
        text += (k ? " " : "") + word(list[k]);
    }
    return text;
}

std::string summary_of_solve(const Report &report) {
    const auto vector = [](const Report &list) {
        return "; " + joined(list, [](Report entry) { return printed(entry.as_number()); });
    };
    const Report solution = report["solution"];
    std::string text = printed(report["rank"]) + (solution.is_null() ? "; none" : vector(solution["particular"]));
    for (size_t k = 0; !solution.is_null() && k < solution["nullspace"].size(); k++) {
        text += vector(solution["nullspace"][k]);
    }
    return text;
}

std::string summary(const std::string &question, const Matrix &a, Time time, const Matrix &b) {
    if (question == "bounded" || question == "poly-bounded") {
        return printed(question == "bounded" ? stability(a, time) : stability(Polynomial(a), time));
    } else if (question == "poles" || question == "poly-poles") {
        const Report counts = question == "poles" ? poles(a, time) : poles(Polynomial(a), time);
        return joined(counts, [](Report count) { return printed(count.as_count()); });
    } else if (question == "charpoly" || question == "minpoly") {
        return joined((question == "charpoly" ? charpoly(a) : minpoly(a)).coefficients(), printed<Number>);
    } else if (question == "solve") {
        return summary_of_solve(solve(a, b));
    }
    return question == "det" ? printed(det(a)) : question == "rank" ? printed(rank(a)) : "an unknown question";
}

void parameters() {
    expect(regimes("solve", "[a]", {{"rhs", "[1]"}})["regimes"][1]["zero"][0].as_text(), "a");
    expect(region("[0 1; -k -1]", Time::continuous)["ranges"][2]["verdict"].as_text(), "stable");
    expect(polynomial_region("p^2 + a*p + b", Time::continuous, "p")["positive"], R"(["b","a"])");
    expect(region_with("1 - a L", Time::discrete, {{"kind", "lag"}, {"at", "a = 1"}})["verdict"].as_text(), "marginal");
    expect(growth(Polynomial::parse_lag("(1 - L)^3"), Time::discrete)["degree"], "2");
    expect(grows_within(Polynomial::parse("s^2(s + 1)"), Time::continuous, 0) ? "yes" : "no", "no");
    expect(solve(Matrix::parse("[2]"), Matrix::parse("[1 4]"))["solution"]["particular"], R"([["1/2","2"]])");
}

void reachability() {
    Eigen::Matrix2d a, box;
    a << 0, 1, 0, 0;
    box << 0, 1, 0, 2;
    const Problem thrown({{"A", Matrix(a, Reading::typed)}, {"initial", Matrix(box, Reading::typed)}},
                         {{"input", "0"}, {"input", "-1"}, {"unsafe", "x1 >= 3"}});
    expect(reach(thrown)["witness"]["x0"], R"(["1","2"])");
    const Problem heated = Problem::read("examples/heating.toml");
    expect(reach(heated)["verdict"].as_text(), "safe");
    expect(reach_range(heated, "attic", 1e-3)["upper"].as_text().substr(0, 2), "43");
    expect(reach_plot(heated).substr(0, 4), "<svg");
    const Problem decay = Problem::parse("A = -1\ninitial = 'x1 = 1'\nunsafe = 'x1 > 2'\nconstants = 'c > 0'");
    expect(decay.notes().size(), "1");
    expect(reach(decay)["notes"].size(), "1");
    const Problem passing({{"A", Matrix::parse("-1")}, {"C", Matrix::parse("1")}, {"D", Matrix::parse("10")}},
                          {{"input", "1"}, {"initial", "x1 = 0"}, {"stay_inside", "|y1| <= 5"}});
    expect(reach(passing)["verdict"].as_text(), "reachable");
    expect(reach(Problem::parse("A = 1\ninitial = '1 < x1 < 0'\nunsafe = []"))["vacuous"].as_bool(), "1");
    expect(reach_post(decay) != reach_pre(decay), "1");
    expect(real_roots("exp(t) - 1 - t")["real_roots"], R"([{"lower":"0","upper":"0","multiplicity":2}])");
}

void shared_cases() {
    std::ifstream table("tests/cases.tsv");
    expect(table.good(), "1");
    for (std::string line; std::getline(table, line);) {
        if (line[0] == '#') {
            continue;
        }
        std::istringstream in(line);
        std::string fields[8];
        for (std::string &field : fields) {
            std::getline(in, field, '\t');
        }
        const auto &[question, time, rows, cols, real, imaginary, rhs, answer] = fields;
        const int m = std::stoi(rows), n = std::stoi(cols);
        const Matrix a(from_field(real, m, n) + 1.0i * from_field(imaginary, m, n), Reading::typed);
        const Matrix b(from_field(rhs, m, 1), Reading::typed);
        expect(summary(question, a, time == "discrete" ? Time::discrete : Time::continuous, b), answer);
    }
}

} // namespace

int main() {
    dense_eigen();
    sparse_eigen();
    other_sources();
    parts_outlive_their_report();
    batches();
    normal_forms();
    orbits();
    factors_and_roots();
    spectrum();
    certificates();
    failures_are_exceptions();
    parameters();
    reachability();
    shared_cases();
}
