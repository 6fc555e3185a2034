#include "frontend/read.hpp"
