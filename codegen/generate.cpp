#include "codegen/generate.hpp"
