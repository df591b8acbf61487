/* SPDX-License-Identifier: MIT */

/*
 * The file "fake_board" in debugfs. Reading gives the state of every chip as JSON; each write is
 * one of:
 *
 *   attach NAME TYPE PIN=LINE... [i2c=ADAPTER] [spi=0.0]
 *   key NAME KEY 0|1
 *   fault NAME FAULT 0|1
 *   quirk NAME QUIRK
 *   hang NAME 0|1       blocks whoever uses the chip's lines, until undone or they are killed
 *   mark NAME           starts the chip's stopwatches afresh
 *   plug DEVICE 0|1
 *   clear               removes every chip
 */

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/seq_file.h>
#include <linux/slab.h>

#include "fake_board.h"

struct chip {
	char name[32];
	struct island *island;
	struct model *model;
};

static struct chip chips[32];
static unsigned chip_count;

static const char *const fault_names[] = {
	[SIM_BROWNOUT] = "brownout", [SIM_STALL] = "stall",	    [SIM_OVERRUN] = "overrun",
	[SIM_ABSENT] = "absent",     [SIM_UNPLUGGED] = "",	    [SIM_NAK] = "nak",
	[SIM_DATA_LOW] = "data_low", [SIM_DATA_HIGH] = "data_high", [SIM_IRQ_LOW] = "irq_low",
	[SIM_IRQ_HIGH] = "irq_high",
};

static const char *const quirk_names[] = {
	[SIM_SILENT] = "silent",	 [SIM_READS_HIGH] = "reads_high",
	[SIM_READS_LOW] = "reads_low",	 [SIM_NO_PULL_UPS] = "no_pull_ups",
	[SIM_SLOW_LINES] = "slow_lines", [SIM_LATE_BITS] = "late_bits",
	[SIM_FLAG_ONCE] = "flag_once",
};

static struct chip *find_chip(const char *name)
{
	for (unsigned i = 0; i < chip_count; i++)
		if (strcmp(chips[i].name, name) == 0)
			return &chips[i];
	return NULL;
}

static bool read_wiring(struct model *model, char **words, struct wire *wires[MODEL_PINS])
{
	for (; *words; words++) {
		char *line = *words;
		const char *key = strsep(&line, "=");
		const int pin = model_pin_find(model->type, key);

		if (!line)
			return false;
		if (strcmp(key, "i2c") == 0) {
			model->on_controller = true;
			if (!fake_i2c_wires(line, &wires[MODEL_CLOCK], &wires[MODEL_DATA]))
				return false;
		} else if (strcmp(key, "spi") == 0) {
			fake_spi_wires(wires);
		} else {
			if (pin < 0)
				return false;
			wires[pin] = fake_gpio_wire(line);
			if (!wires[pin])
				return false;
		}
	}
	return wires[MODEL_CLOCK];
}

static int attach(const char *name, const struct model_type *type, char **wiring)
{
	struct wire *wires[MODEL_PINS] = { 0 };
	struct net *nets[MODEL_PINS] = { 0 };
	struct chip *chip = &chips[chip_count];

	if (!type || chip_count == ARRAY_SIZE(chips))
		return -EINVAL;
	chip->model = kzalloc(type->family->size, GFP_ATOMIC);
	if (!chip->model)
		return -ENOMEM;
	chip->model->type = type;
	if (!read_wiring(chip->model, wiring, wires)) {
		kfree(chip->model);
		return -EINVAL;
	}
	strscpy(chip->name, name, sizeof(chip->name));
	chip->island = wires[MODEL_CLOCK]->island;
	for (unsigned pin = 0; pin < MODEL_PINS; pin++) {
		if (!wires[pin])
			continue;
		wires[pin]->island = chip->island;
		nets[pin] = &wires[pin]->net;
	}
	chip_count++;
	island_begin(chip->island);
	return circuit_add(&chip->island->circuit, chip->model, type, nets, 0) ? 0 : -EINVAL;
}

static int clear(void)
{
	while (chip_count > 0) {
		struct model *model = chips[--chip_count].model;

		for (unsigned pin = 0; pin < MODEL_PINS; pin++)
			if (model->net[pin])
				wire_detach(container_of(model->net[pin], struct wire, net));
		kfree(model);
	}
	return 0;
}

static bool act(struct chip *chip, int count, char **words)
{
	struct island *island = chip->island;

	if (count == 2 && strcmp(words[0], "mark") == 0) {
		island->first_drive = island->last_drive = island->first_edge = 0;
		return true;
	}
	if (count == 3 && strcmp(words[0], "hang") == 0) {
		WRITE_ONCE(island->hung, words[2][0] == '1');
		return true;
	}
	if (count == 3 && strcmp(words[0], "quirk") == 0) {
		const int quirk = match_string(quirk_names, ARRAY_SIZE(quirk_names), words[2]);

		chip->model->quirks |= quirk < 0 ? 0 : 1U << quirk;
		return quirk >= 0;
	}
	if (count != 4)
		return false;

	const int fault = match_string(fault_names, ARRAY_SIZE(fault_names), words[2]);
	const bool on = words[3][0] == '1';

	if (strcmp(words[0], "key") == 0)
		return model_press(chip->model, words[2], on);
	return strcmp(words[0], "fault") == 0 && fault >= 0 &&
	       circuit_fault(&island->circuit, chip->model, fault, on);
}

static int run_locked(int count, char **words)
{
	if (count == 1 && strcmp(words[0], "clear") == 0)
		return clear();
	if (count > 3 && strcmp(words[0], "attach") == 0)
		return attach(words[1], model_type_find(words[2]), words + 3);

	struct chip *chip = count > 1 ? find_chip(words[1]) : NULL;

	if (!chip)
		return -ENOENT;
	island_begin(chip->island);

	const bool done = act(chip, count, words);

	island_end(chip->island);
	return done ? 0 : -EINVAL;
}

static int run(int count, char **words)
{
	int result;

	if (count == 3 && strcmp(words[0], "plug") == 0) {
		result = fake_gpio_plug(words[1], words[2][0] == '1');
		if (result == -ENOENT)
			result = fake_i2c_plug(words[1], words[2][0] == '1');
		return result == -ENOENT ? fake_spi_plug(words[1], words[2][0] == '1') : result;
	}
	raw_spin_lock_irq(&board_lock);
	result = run_locked(count, words);
	raw_spin_unlock_irq(&board_lock);
	return result;
}

static ssize_t write_command(struct file *file, const char __user *text, size_t size,
			     loff_t *position)
{
	char *line = memdup_user_nul(text, size);
	int count;

	if (IS_ERR(line))
		return PTR_ERR(line);

	char **words = argv_split(GFP_KERNEL, line, &count);
	const int result = words ? run(count, words) : -ENOMEM;

	if (words)
		argv_free(words);
	kfree(line);
	return result < 0 ? result : (ssize_t)size;
}

/* All that is shown of a chip, taken at one moment. */
struct snapshot {
	struct model_picture lit;
	struct model_picture blink;
	struct island island;
	struct model model;
	bool data_pulled_up;
	bool select_pulled_up;
};

static void take_snapshot(struct chip *chip, struct snapshot *snapshot)
{
	raw_spin_lock_irq(&board_lock);
	island_begin(chip->island);
	island_end(chip->island);
	model_look(chip->model, &snapshot->lit, &snapshot->blink);
	snapshot->island = *chip->island;
	snapshot->model = *chip->model;
	snapshot->data_pulled_up =
		container_of(chip->model->net[MODEL_DATA], struct wire, net)->pulled_up;
	snapshot->select_pulled_up =
		chip->model->net[MODEL_SELECT] &&
		container_of(chip->model->net[MODEL_SELECT], struct wire, net)->pulled_up;
	raw_spin_unlock_irq(&board_lock);
}

static void show_positions(struct seq_file *out, const struct model_picture *picture)
{
	const char *comma = "";

	for (unsigned common = 0; common < MODEL_COMMONS; common++) {
		for (unsigned segment = 0; segment < 64; segment++) {
			if (!(picture->row[common] >> segment & 1))
				continue;
			seq_printf(out, "%s\"%u:%u\"", comma, common, segment);
			comma = ",";
		}
	}
}

static void show_chip(struct seq_file *out, const char *name, const struct snapshot *seen)
{
	const struct model *model = &seen->model;

	seq_printf(out, "\"%s\":{\"lit\":[", name);
	show_positions(out, &seen->lit);
	seq_printf(out, "],\"level\":%u,\"tone_hz\":%u,\"irq_high\":%d,\"data_pulled_up\":%d,",
		   model->level, model->tone_hz, model->high[MODEL_IRQ], seen->data_pulled_up);
	seq_printf(out, "\"select_pulled_up\":%d,", seen->select_pulled_up);
	seq_printf(out, "\"pulses\":%llu,\"blankings\":%u,\"violations\":%u,\"violation\":\"%s\",",
		   model->pulses, model->blankings, model->violations, model->violation ?: "");
	seq_printf(out, "\"wire_ns\":%llu,\"edge_ns\":%llu,\"now_ns\":%llu}",
		   seen->island.last_drive - seen->island.first_drive, seen->island.first_edge,
		   model->now);
}

static int show(struct seq_file *out, void *unused)
{
	struct snapshot *snapshot = kmalloc(sizeof(*snapshot), GFP_KERNEL);

	if (!snapshot)
		return -ENOMEM;
	seq_puts(out, "{");
	for (unsigned i = 0; i < chip_count; i++) {
		seq_puts(out, i > 0 ? "," : "");
		take_snapshot(&chips[i], snapshot);
		show_chip(out, chips[i].name, snapshot);
	}
	seq_puts(out, "}\n");
	kfree(snapshot);
	return 0;
}

static int open_file(struct inode *inode, struct file *file)
{
	return single_open(file, show, NULL);
}

static int __init fake_board_init(void)
{
	static const struct file_operations operations = {
		.open = open_file,
		.read = seq_read,
		.write = write_command,
		.release = single_release,
	};
	const int result = fake_gpio_init() ?: fake_i2c_init() ?: fake_spi_init();

	if (result == 0)
		debugfs_create_file("fake_board", 0600, NULL, NULL, &operations);
	return result;
}
module_init(fake_board_init);

MODULE_DESCRIPTION("Chip models behind GPIO chips and I2C adapters, for segpanel's tests");
MODULE_LICENSE("Dual MIT/GPL");
