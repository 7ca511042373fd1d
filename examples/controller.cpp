// A controller for a pendulum on a cart that takes new gains only once they are proved, under a deadline, to stabilise.
//
//     c++ -std=c++17 controller.cpp $(pkg-config --cflags --libs lindec eigen3) -o controller && ./controller
#include <Eigen/Core>
#include <iostream>
#include <lindec.hpp>

using namespace std::chrono_literals;
using Gains = Eigen::RowVector4d;

class Controller {
public:
    // The plant x[k+1] = A x[k] + B u[k], under the feedback u = -K x.
    Controller(const Eigen::Matrix4d &a, const Eigen::Vector4d &b) : a_(a), b_(b) {
        context_.set_threads(1);
        context_.set_timeout(50ms);
    }

    // Switches to `gains` if the closed loop is stable. On any other outcome, a late one too, the old gains stay.
    bool offer(const Gains &gains) {
        try {
            // The verdict is exact for these doubles, as A - BK was rounded to them. It is fragile if that rounding
            // may have decided it.
            const lindec::Matrix loop(a_ - b_ * gains, lindec::Reading::binary);
            const lindec::Report report = lindec::explain(loop, lindec::Time::discrete, context_);
            if (report["verdict"].as_text() == "stable" && !report["fragile"].as_bool()) {
                gains_ = gains;
                return true;
            }
            std::cout << "  " << report["verdict"].as_text() << (report["fragile"].as_bool() ? ", fragile: " : ": ")
                      << report["reason"].as_text() << '\n';
        } catch (const lindec::Error &error) {
            std::cout << "  no verdict: " << error.what() << '\n';
        }
        return false;
    }

    double command(const Eigen::Vector4d &state) const { return -gains_.dot(state); }

private:
    Eigen::Matrix4d a_;
    Eigen::Vector4d b_;
    Gains gains_ = Gains::Zero();
    lindec::Context context_;
};

int main() {
    // Position, speed, angle and angular speed, sampled every 10 ms.
    const double dt = 0.01;
    Eigen::Matrix4d a;
    a << 1, dt, 0, 0, 0, 1, -dt, 0, 0, 0, 1, dt, 0, 0, 11 * dt, 1;
    const Eigen::Vector4d b(0, dt, 0, -dt);
    Controller controller(a, b);

    const std::pair<const char *, Gains> offers[] = {
        {"tuned", {-2.4, -5, -48.4, -15}},
        // An eigenvalue is exactly 1, so the cart may stay anywhere. Rounded eigenvalues could put it on either side.
        {"no position feedback", {0, -5, -48.4, -15}},
        {"wrong sign", {2.4, 5, 48.4, 15}},
        {"failed estimator", {NAN, -5, -48.4, -15}},
    };
    for (const auto &[name, gains] : offers) {
        std::cout << name << '\n';
        std::cout << (controller.offer(gains) ? "  accepted\n" : "  rejected\n");
    }

    Eigen::Vector4d state(1, 0, 0.1, 0);
    for (int step = 0; step < 2000; step++) {
        state = a * state + b * controller.command(state);
    }
    std::cout << "distance from rest after 20 s: " << state.norm() << '\n';
}
