import type { Response } from "../../shared/api.ts";
import type { Processing, Survey } from "../../shared/domain/survey.ts";
import type { SurveyResult } from "../../shared/domain/survey-results.ts";
import { act } from "../state/notices.ts";
import { useContents } from "../state/session.ts";
import { useAnswer } from "../state/use-answer.ts";
import { useView } from "../state/view.ts";

export interface SurveyProps {
  survey: Survey;
  result: Response<"lines.result">;
}

export function change({ id }: Survey, processing: Partial<Processing>) {
  return act("lines.update", { id, processing });
}

/** The line on show, and the km along it that is marked on the map and in the plots. */
export function usePick({ result }: { result: SurveyResult }) {
  const pick = useView((view) => view.linePick);
  return pick.line < result.lines.length ? pick : { line: 0, distance: null };
}

export function pickLine(line: number, distance: number | null = null): void {
  useView.setState({ linePick: { line, distance } });
}

export function useProfile({ survey, result }: SurveyProps) {
  return useAnswer("lines.profile", { id: survey.id, line: usePick({ result }).line }, useContents()).value;
}
