# SPDX-License-Identifier: GPL-2.0-only
# From dtc's listing of a tree, a line for each chip that Linux would find, in its references'
# terms: "BUS ADDRESS", then the pins as NUMBER/FLAGS, or the supplies in microvolts.

function number(hex,    i, sum)
{
	for (i = 3; i <= length(hex); i++)
		sum = sum * 16 + index("0123456789abcdef", substr(hex, i, 1)) - 1
	return sum + 0
}

function parent(node)
{
	sub(/\/[^\/]*$/, "", node)
	return node
}

function enabled(node)
{
	if (get[node, "status"] == "disabled")
		return 0
	if (get[node, "i2c-parent"] != "" && !enabled(by_phandle[get[node, "i2c-parent"]]))
		return 0
	return node == "" || enabled(parent(node))
}

function pin(name, node, property,    cells)
{
	if (!split(get[node, property], cells))
		return ""
	if (by_phandle[cells[1]] != get["/__symbols__", "gpio"])
		return name "elsewhere"
	return name number(cells[2]) "/" number(cells[3])
}

function eeprom(node,    connector)
{
	connector = by_phandle[get[node, "input-connector"]]
	return (connector == "" ? " dangling" : pin(" hpd=", connector, "hpd-gpios")) \
		pin(" edid_sel=", node, "edid-sel-gpios") \
		((node, "read-only") in get ? " read-only" : "")
}

function supply(node, name,    least)
{
	node = by_phandle[get[node, name "-supply"]]
	least = get[node, "regulator-min-microvolt"]
	if (node == "" || !enabled(node) || least != get[node, "regulator-max-microvolt"])
		return " dangling"
	return " " number(least)
}

function dac(node)
{
	return supply(node, "vdd") supply(node, "vhh") supply(node, "vhm") supply(node, "vlm") \
		supply(node, "vll")
}

/\{$/ {
	path = $1 == "/" ? "" : path "/" $1
	next
}

/^\t*\};$/ {
	path = parent(path)
	next
}

{
	gsub(/[<>";]/, "")
	name = $1
	sub(/^[^=]*(= |$)/, "")
	get[path, name] = $0
	if (name == "phandle")
		by_phandle[$0] = path
	else if (path == "/aliases")
		alias[$0] = name
	else if (name == "compatible" && $0 ~ /^(onnn,cat24c208|maxim,ds3508)$/)
		chips[path] = $0
}

END {
	for (node in chips) {
		if (!enabled(node))
			continue
		bus = parent(node)
		scl = (bus, "scl-gpios") in get ? "scl-gpios" : "scl-gpio"
		printf "%s %s%s\n", alias[bus] pin("sda=", bus, "sda-gpios") \
			pin(",scl=", bus, scl), get[node, "reg"],
			chips[node] ~ /^onnn/ ? eeprom(node) : dac(node)
	}
}
