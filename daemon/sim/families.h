/* SPDX-License-Identifier: MIT */
#pragma once

#include "sim/model.h"

enum hg16xx_model {
	MODEL_HG1616,
	MODEL_HG1618,
	MODEL_HG1620,
	MODEL_HG1620B,
	MODEL_HG1628,
	MODEL_HG1630,
	MODEL_FD620,
	MODEL_FD628,
	MODEL_TM1623,
	MODEL_TM1638,
};

enum tm16c23_model {
	MODEL_TM16C23,
	MODEL_HT16C23,
};

enum max7219_model {
	MODEL_MAX7219,
	MODEL_MAX7221,
};

enum tm1637_model {
	MODEL_TM1637,
	MODEL_HBS658,
};

enum tm1650_model {
	MODEL_TM1650,
	MODEL_FD655,
	MODEL_FD6551,
};

extern const struct model_family fzh1643_model;
extern const struct model_family hg16xx_model;
extern const struct model_family ht1621_model;
extern const struct model_family ht16k33_model;
extern const struct model_family max7219_model;
extern const struct model_family tm1637_model;
extern const struct model_family tm1640_model;
extern const struct model_family tm1650_model;
extern const struct model_family tm16c23_model;
extern const struct model_family zlg7289_model;
