import { useTranslation } from "react-i18next";
import css from "./exercise-badge.module.css";

export const ExerciseBadge = () => <span className={css.exercise}>{useTranslation().t("shell.exercise")}</span>;
