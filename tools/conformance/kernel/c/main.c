/*
 * Boots the kernel's drivers for the processor that the arguments describe. Prints the PMUs as
 * sysfs would show them and an empty line, then answers the requests on stdin, in binary.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void boot_x86(void), boot_power(void), boot_arm(void), boot_s390(void);
void describe_pmus(void), answer_requests(void);

static char **arguments;

unsigned long long fact(const char *name)
{
	size_t length = strlen(name);

	for (char **each = arguments; *each; each++)
		if (!strncmp(*each, name, length) && (*each)[length] == '=')
			return strtoull(*each + length + 1, NULL, 0);
	return 0;
}

int receive(void *record, size_t size) { return fread(record, size, 1, stdin); }
void reply(const void *record, size_t size) { fwrite(record, size, 1, stdout); }

int main(int count, char **values)
{
	arguments = values;
	if (fact("family"))
		boot_x86();
	if (fact("pvr"))
		boot_power();
	if (fact("arm"))
		boot_arm();
	if (fact("s390"))
		boot_s390();
	describe_pmus();
	printf("\n");
	answer_requests();
	return 0;
}
