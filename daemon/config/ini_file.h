/* SPDX-License-Identifier: MIT */
#pragma once

#include "common/ini.h"
