#include "transforms/forms.hpp"
