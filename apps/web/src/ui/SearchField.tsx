import { TextInput, type TextInputProps } from "@mantine/core";
import { IconSearch } from "@tabler/icons-react";

type Props = Omit<TextInputProps, "label" | "onChange"> & { label: string; onChange(text: string): void };

export const SearchField = ({ label, onChange, ...rest }: Props) => (
  <TextInput
    type="search"
    aria-label={label}
    placeholder={label}
    leftSection={<IconSearch size="1rem" />}
    maxLength={200}
    onChange={({ target }) => onChange(target.value)}
    {...rest}
  />
);
